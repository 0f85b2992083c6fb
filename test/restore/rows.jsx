import { fromUrl } from "unspool";
import { List, usePager } from "unspool/react";
import { listStyle, rowStyle, variant } from "./watch.js";

export function Rows({ Link }) {
  const pager = usePager({ source: fromUrl(variant.api), pageSize: 20, initial: variant.initial });
  return (
    <List pager={pager} restore="rows" style={listStyle}>
      {(item) => (
        <Link to={`/rows/${item.id}`} style={rowStyle(item)}>
          {item.name}
        </Link>
      )}
    </List>
  );
}

export const Detail = ({ Link }) => (
  <Link id="home" to="/">
    All rows
  </Link>
);
