import { fromUrl } from "unspool";
import { Table, usePager, type TableColumn } from "unspool/react";
import { es } from "unspool/table";
import * as forVue from "unspool/vue";
import { expectTypeOf } from "vitest";

interface City {
  id: number;
  name: string;
  mayor: { name: string };
}

export function Cities() {
  const pager = usePager({ source: fromUrl<City>("/api/cities") });
  return (
    <Table
      pager={pager}
      messages={es}
      onSave={(city) => expectTypeOf(city).toEqualTypeOf<City>()}
      columns={[
        "id",
        { field: "mayor.name" },
        { field: "name", cell: ({ value }) => <b>{value.trim()}</b> },
        { field: "id", id: "number", validate: (id) => id < 0 && "Negative", format: (id) => id.toFixed() },
        { id: "length", value: (city) => city.name.length, cell: ({ item }) => item.name },
      ]}
    />
  );
}

export const columns: TableColumn<City>[] = [
  // @ts-expect-error A city has no such field.
  { field: "nmae" },
  // @ts-expect-error A name is no number.
  { field: "name", format: (name: number) => `${name}` },
];

export const inVue = new forVue.Table({
  pager: forVue.usePager({ source: fromUrl<City>("/api/cities") }),
  columns: [{ field: "name", validate: (name) => !name.trim() && "Empty" }],
}).updateRow(1, (city) => ({ ...city, name: city.name.trim() }));
