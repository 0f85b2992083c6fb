import { SERVER_PART } from "../elements/prerendered.js";
import { create } from "./create.js";

const ATTRIBUTE = "data-unspool-style";

/** Written as escapes, these can end neither a rule nor its element. */
const escape = (text: string) => text.replace(/[<{}]/g, (sign) => `\\${sign.charCodeAt(0).toString(16)} `);

/**
 * A strict Content-Security-Policy refuses `style` attributes in HTML. The returned function turns those
 * that a list has written since this call into `<style>` elements, which a nonce can allow.
 */
export function styleMover(document: Document, nonce: string): (list: Element) => void {
  const styled = (root: ParentNode) => [...root.querySelectorAll("[style]")];
  const given = new Map(styled(document).map((element) => [element, element.getAttribute("style")!]));
  let count = 0;

  return (list) => {
    const numbers = new Map<string, number>();
    for (const element of [list, ...styled(list)]) {
      const text = element.getAttribute("style");
      if (text === null || text === given.get(element)) continue;
      if (given.has(element)) element.setAttribute("style", given.get(element)!);
      else element.removeAttribute("style");
      if (!text) continue;
      if (!numbers.has(text)) numbers.set(text, count++);
      element.setAttribute(ATTRIBUTE, `${numbers.get(text)}`);
    }
    // One element each, so that an open comment in one value swallows no other rule. The ids add the
    // weight that an inline style has.
    const sheets = [...numbers].map(([text, number]) =>
      create(
        document,
        "style",
        { [SERVER_PART]: "", nonce },
        `[${ATTRIBUTE}="${number}"]:not(#_#_){${escape(text)}}`,
      ),
    );
    // Before the rows, so that none is painted without its style.
    list.prepend(...sheets);
  };
}
