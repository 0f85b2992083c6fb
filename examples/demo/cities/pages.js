import { html } from "hono/html";
import { layout, options } from "../shell/layout.js";
import { SORTS } from "./sorts.js";

const templates = html`<template slot="skeleton">
    <div class="city blank"><span class="code"></span><span class="name"></span></div>
  </template>
  <template>
    <a class="city" href="/cities/{id}">
      <span class="code" aria-hidden="true">{country}</span>
      <span class="name">{name} <small>{countryName}</small></span>
      <span class="population">{population:number}</span>
    </a>
  </template>`;

const degrees = (value, [plus, minus]) => `${Math.abs(value).toFixed(2)}° ${value < 0 ? minus : plus}`;

export function feedPage(c) {
  const { q, sort, page } = c.req.query();
  // Without scripts the form submits, and the server renders the list for its query.
  const body = html`<div class="toolbar">
      <div>
        <h1>Cities</h1>
        <p class="muted" id="total">From a SQL table, by keyset</p>
      </div>
      <form class="controls" role="search">
        <input type="search" name="q" value="${q}" aria-label="Search" placeholder="Search" />
        <select name="sort" aria-label="Sort">
          ${options(SORTS, sort)}
        </select>
        <noscript><button>Show</button></noscript>
      </form>
    </div>
    <unspool-list class="fill" src="/api/cities" label="Cities" restore="cities" max-items="2000" sync-url>
      ${templates}
    </unspool-list>`;
  const description = "Every city in GeoNames, in one list that can be searched and sorted.";
  return layout(c, { title: page ? `Cities, page ${page}` : "Cities", description, app: "cities", body });
}

export function cityPage(c, { name, country, countryName, population, latitude, longitude }) {
  const people = population ? population.toLocaleString("en") : "Not recorded";
  const body = html`<div class="toolbar">
      <div>
        <h1>${name}</h1>
        <p class="muted"><a href="/">Cities</a> › ${countryName}</p>
      </div>
      <dl>
        <div>
          <dt>Population</dt>
          <dd>${people}</dd>
        </div>
        <div>
          <dt>Location</dt>
          <dd>${degrees(latitude, "NS")}, ${degrees(longitude, "EW")}</dd>
        </div>
      </dl>
    </div>
    <h2>All cities in ${countryName}</h2>
    <unspool-list
      class="fill"
      src="/api/cities?filter[country][eq]=${country}"
      label="Cities in ${countryName}"
      restore="country"
      max-items="2000"
    >
      ${templates}
    </unspool-list>`;
  const title = `${name}, ${countryName}`;
  return layout(c, { title, description: `${title}. Population: ${people}.`, app: "cities", body });
}
