import { List, useDynamicRowHeight } from "react-window";
import { ESTIMATE } from "../page/items.js";
import { mountReact, Row } from "../page/react.js";

const Item = ({ ariaAttributes, index, style, first, heavy }) => (
  <div style={style} {...ariaAttributes}>
    <Row id={first + index} heavy={heavy} />
  </div>
);
const rowKey = (index, { first }) => first + index;

export const mount = mountReact(({ first, count, heavy }) => (
  <List
    style={{ height: 600 }}
    rowComponent={Item}
    rowCount={count}
    rowHeight={useDynamicRowHeight({ defaultRowHeight: ESTIMATE })}
    rowKey={rowKey}
    rowProps={{ first, heavy }}
  />
));
