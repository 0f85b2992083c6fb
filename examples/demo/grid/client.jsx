import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { fromUrl } from "unspool";
import { List, SearchBox, usePager, usePagerState, useUrlSync } from "unspool/react";
import { SORTS, sortText, toSort } from "../cities/sorts.js";
import { scatter } from "../filler.js";
import "./style.css";

const compact = new Intl.NumberFormat("en", { notation: "compact" });

function Card({ city }) {
  const hue = scatter(parseInt(city.country, 36)) % 360;
  return (
    <a className="card" href={`/cities/${city.id}`} style={{ "--hue": hue }}>
      <span className="figure">{compact.format(city.population)}</span>
      <b>{city.name}</b>
      <span>{city.countryName}</span>
    </a>
  );
}

function Toolbar({ cities }) {
  const sort = usePagerState(cities, (state) => sortText(state.query.sort));
  return (
    <div className="toolbar">
      <div>
        <h1>Grid</h1>
        <p className="muted">React, with as many columns as fit</p>
      </div>
      <div className="controls" role="search">
        <SearchBox pager={cities} />
        <select
          aria-label="Sort"
          value={sort}
          onChange={(event) => cities.setSort(toSort(event.target.value))}
        >
          {Object.entries(SORTS).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </div>
    </div>
  );
}

function Grid() {
  const cities = usePager({ source: fromUrl("/api/cities"), pageSize: 120, maxItems: 3000 });
  useUrlSync(cities);
  return (
    <>
      <Toolbar cities={cities} />
      <List
        className="fill"
        pager={cities}
        label="Cities"
        restore="grid"
        minColumnWidth={150}
        gap={12}
        padding={16}
      >
        {(city) => <Card city={city} />}
      </List>
    </>
  );
}

createRoot(document.querySelector("#app")).render(
  <StrictMode>
    <Grid />
  </StrictMode>,
);
