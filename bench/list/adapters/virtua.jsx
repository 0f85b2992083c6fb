import { useLayoutEffect, useMemo, useRef } from "react";
import { VList } from "virtua";
import { ESTIMATE } from "../page/items.js";
import { mountReact, Row } from "../page/react.js";

export const mount = mountReact(({ first, count, heavy }) => {
  const items = useMemo(() => ({ length: count }), [count]);
  const committedFirst = useRef(first);
  useLayoutEffect(() => void (committedFirst.current = first));
  return (
    <VList data={items} itemSize={ESTIMATE} shift={first !== committedFirst.current}>
      {(_, index) => <Row key={first + index} id={first + index} heavy={heavy} />}
    </VList>
  );
});
