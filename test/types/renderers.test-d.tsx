import { useRef } from "react";
import { fromUrl } from "unspool";
import type { UnspoolListElement } from "unspool/elements";
import { List, Pagination, usePager, usePagerState, usePages, type ListHandle } from "unspool/react";
import * as forVue from "unspool/vue";
import { expectTypeOf } from "vitest";
import { ref, type GlobalComponents } from "vue";

interface City {
  id: number;
  name: string;
}

export function Cities({ mine }: { mine: City[] }) {
  const cities = usePager({ source: fromUrl<City>("/api/cities"), key: "id" });
  const pages = usePages(cities, { pageSize: 20 });
  const list = useRef<ListHandle>(null);
  const element = useRef<UnspoolListElement>(null);
  expectTypeOf(usePagerState(cities, (state) => state.total)).toEqualTypeOf<number | undefined>();
  return (
    <>
      <List ref={list} pager={cities} groupBy={(city) => city.name}>
        {(city, { previous }) => {
          expectTypeOf(city).toEqualTypeOf<City>();
          expectTypeOf(previous).toEqualTypeOf<City | undefined>();
          return city.name;
        }}
      </List>
      <List pager={pages}>{(city) => city.name}</List>
      <Pagination pages={pages} />
      {/* @ts-expect-error The key is no field of the items. */}
      <List items={mine} itemKey="code" />
      <unspool-list
        ref={element}
        className="cities"
        items={mine}
        has-more
        renderRow={(city: City) => city.name}
        onrangechange={({ detail }) => expectTypeOf(detail.from).toBeNumber()}
      />
      <unspool-list pager={cities} />
      {/* @ts-expect-error A count is a number. */}
      <unspool-list columns="many" />
    </>
  );
}

const search = ref("");
const cities = forVue.usePager({ source: fromUrl<City>("/api/cities"), search, deps: [search] });
expectTypeOf(forVue.usePagerState(cities).value.items).toEqualTypeOf<readonly City[]>();
new forVue.List({ pager: cities }).$slots.default = ({ item }) => expectTypeOf(item).toEqualTypeOf<City>();
expectTypeOf<InstanceType<GlobalComponents["unspool-list"]>["$props"]>().toHaveProperty("onLoadmore");

document.querySelector("unspool-list")!.addEventListener("loaderror", ({ detail }) => {
  expectTypeOf(detail.retryable).toBeBoolean();
});
