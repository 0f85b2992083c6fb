import { useCallback } from "react";
import { Virtuoso } from "react-virtuoso";
import { ESTIMATE } from "../page/items.js";
import { mountReact, Row } from "../page/react.js";

/** `firstItemIndex` has to stay positive. */
const BASE = 10_000;
const itemKey = (index) => index;

export const mount = mountReact(({ first, count, heavy }) => (
  <Virtuoso
    totalCount={count}
    firstItemIndex={BASE + first}
    defaultItemHeight={ESTIMATE}
    increaseViewportBy={200}
    skipAnimationFrameInResizeObserver
    computeItemKey={itemKey}
    itemContent={useCallback(
      (index) => (
        <Row id={index - BASE} heavy={heavy} />
      ),
      [heavy],
    )}
  />
));
