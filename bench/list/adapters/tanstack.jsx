import { useVirtualizer } from "@tanstack/react-virtual";
import { useCallback, useRef } from "react";
import { ESTIMATE } from "../page/items.js";
import { mountReact, Row } from "../page/react.js";

const SCROLLER = { height: "100%", overflowY: "auto", contain: "strict", overflowAnchor: "none" };
const ITEM = { position: "absolute", top: 0, left: 0, width: "100%" };

export const mount = mountReact(({ first, count, heavy }) => {
  const scroller = useRef(null);
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ESTIMATE,
    getItemKey: useCallback((index) => first + index, [first]),
    overscan: 3,
    // Keeps the reader's row in place on a prepend.
    anchorTo: "end",
    directDomUpdates: true,
    directDomUpdatesMode: "position",
  });
  return (
    <div ref={scroller} style={SCROLLER}>
      <div ref={virtualizer.containerRef} style={{ position: "relative" }}>
        {virtualizer.getVirtualItems().map(({ key, index }) => (
          <div key={key} data-index={index} ref={virtualizer.measureElement} style={ITEM}>
            <Row id={key} heavy={heavy} />
          </div>
        ))}
      </div>
    </div>
  );
});
