// Reads a doctype, and decides from it whether the document is in quirks mode.
import { lowerCase, skipSpace } from "../tree/ascii.js";

export interface Doctype {
  name: string;
  publicId?: string;
  systemId?: string;
  malformed: boolean;
}

/** `text` is what follows "<!DOCTYPE", and `closed` says whether a ">" ended it. */
export function readDoctype(text: string, closed: boolean): Doctype {
  const [head, name = ""] = /^[\t\n\f ]*([^\t\n\f ]*)[\t\n\f ]*/.exec(text)!;
  const doctype: Doctype = { name: lowerCase(name), malformed: true };
  let at = head.length;
  if (at === text.length) return { ...doctype, malformed: !closed || name === "" };

  const readId = (field: "publicId" | "systemId"): boolean => {
    const quote = text[at];
    if (quote !== '"' && quote !== "'") return false;
    const end = text.indexOf(quote, at + 1);
    doctype[field] = text.slice(at + 1, end < 0 ? text.length : end);
    at = skipSpace(text, end + 1);
    return end >= 0;
  };
  const keyword = lowerCase(text.slice(at, at + 6));
  at = skipSpace(text, at + 6);
  const wellFormed =
    keyword === "public"
      ? readId("publicId") && (at === text.length || readId("systemId"))
      : keyword === "system" && readId("systemId");
  // Anything after the system identifier is ignored, even the end of the input.
  return { ...doctype, malformed: !wellFormed || (!closed && at === text.length) };
}

const QUIRKY_PREFIXES = [
  "+//silmaril//dtd html pro v0r11 19970101//",
  "-//as//dtd html 3.0 aswedit + extensions//",
  "-//advasoft ltd//dtd html 3.0 aswedit + extensions//",
  ...["2.0 level 1", "2.0 level 2", "2.0 strict level 1", "2.0 strict level 2", "2.0 strict", "2.0", "2.1e"]
    .concat("3.0", "3.2 final", "3.2", "3", "level 0", "level 1", "level 2", "level 3", "strict")
    .concat("strict level 0", "strict level 1", "strict level 2", "strict level 3")
    .map((version) => `-//ietf//dtd html ${version}//`),
  "-//ietf//dtd html//",
  "-//metrius//dtd metrius presentational//",
  ...["2.0 html strict", "2.0 html", "2.0 tables", "3.0 html strict", "3.0 html", "3.0 tables"].map(
    (version) => `-//microsoft//dtd internet explorer ${version}//`,
  ),
  "-//netscape comm. corp.//dtd html//",
  "-//netscape comm. corp.//dtd strict html//",
  "-//o'reilly and associates//dtd html 2.0//",
  "-//o'reilly and associates//dtd html extended 1.0//",
  "-//o'reilly and associates//dtd html extended relaxed 1.0//",
  "-//sq//dtd html 2.0 hotmetal + extensions//",
  "-//softquad software//dtd hotmetal pro 6.0::19990601::extensions to html 4.0//",
  "-//softquad//dtd hotmetal pro 4.0::19971010::extensions to html 4.0//",
  "-//spyglass//dtd html 2.0 extended//",
  "-//sun microsystems corp.//dtd hotjava html//",
  "-//sun microsystems corp.//dtd hotjava strict html//",
  ...["3 1995-03-24", "3.2 draft", "3.2 final", "3.2", "3.2s draft", "4.0 frameset", "4.0 transitional"]
    .concat("experimental 19960712", "experimental 970421")
    .map((version) => `-//w3c//dtd html ${version}//`),
  "-//w3c//dtd w3 html//",
  "-//w3o//dtd w3 html 3.0//",
  "-//webtechs//dtd mozilla html 2.0//",
  "-//webtechs//dtd mozilla html//",
];
const QUIRKY_IDS = ["-//w3o//dtd w3 html strict 3.0//en//", "-/w3c/dtd html 4.0 transitional/en", "html"];
const QUIRKY_SYSTEM_ID = "http://www.ibm.com/data/dtd/v11/ibmxhtml1-transitional.dtd";
const QUIRKY_WITHOUT_SYSTEM_ID = /^-\/\/w3c\/\/dtd html 4\.01 (?:frameset|transitional)\/\//;

export function causesQuirks({ name, publicId = "", systemId = "", malformed }: Doctype): boolean {
  const id = lowerCase(publicId);
  return (
    malformed ||
    name !== "html" ||
    QUIRKY_IDS.includes(id) ||
    QUIRKY_PREFIXES.some((prefix) => id.startsWith(prefix)) ||
    lowerCase(systemId) === QUIRKY_SYSTEM_ID ||
    (systemId === "" && QUIRKY_WITHOUT_SYSTEM_ID.test(id))
  );
}
