// Each HTML element's interface: its tags, the attributes that it mirrors, and its other members.
import type { Interface } from "../idl.js";
import {
  Cell,
  Hyperlink,
  IFrame,
  OwnText,
  Row,
  Rows,
  Slot,
  Table,
  Template,
  WindowHandlers,
} from "./content-members.js";
import { Form, FormOwned, Input, Label, Option, Select, TextArea } from "./form-members.js";
import type { Reflected } from "./reflect.js";

export interface ElementKind extends Reflected {
  /** By default, the key in lower case. */
  tags?: string;
  base?: string;
  members?: Interface[];
}

/** The elements whose interface is HTMLElement itself. */
export const PLAIN_TAGS = `abbr acronym address article aside b basefont bdi bdo big center cite code dd dfn dt em figcaption
  figure footer header hgroup i kbd main mark nav nobr noembed noframes noscript plaintext rb rp rt rtc ruby s samp
  search section small strike strong sub summary sup tt u var wbr`;

const LINK = "target download ping rel referrerPolicy";
const LOADING = { loading: "eager lazy" };
const SIZE = { width: 0, height: 0 };
const LENGTHS = { maxLength: -1, minLength: -1 };

/** The key `Anchor` stands for HTMLAnchorElement. */
export const ELEMENT_KINDS: Record<string, ElementKind> = {
  Anchor: {
    tags: "a",
    text: `${LINK} hreflang type name`,
    url: "href",
    tokens: "relList",
    members: [Hyperlink, OwnText],
  },
  Area: { text: `${LINK} alt coords shape`, url: "href", tokens: "relList", members: [Hyperlink] },
  Media: {
    tags: "",
    text: "preload",
    url: "src",
    flag: "autoplay loop controls defaultMuted",
    nullable: "crossOrigin",
  },
  Audio: { base: "Media" },
  Video: { base: "Media", url: "poster", flag: "playsInline", number: SIZE },
  Base: { text: "target", url: "href" },
  Body: { members: [WindowHandlers] },
  BR: {},
  Button: {
    text: "name value",
    flag: "disabled formNoValidate",
    choice: { type: "submit reset button" },
    members: [FormOwned],
  },
  Canvas: { number: { width: 300, height: 150 } },
  Data: { text: "value" },
  DataList: {},
  Details: { text: "name", flag: "open" },
  Dialog: { flag: "open" },
  Directory: { tags: "dir" },
  Div: { text: "align" },
  DList: { tags: "dl" },
  Embed: { text: "type width height name", url: "src" },
  FieldSet: { text: "name", flag: "disabled", members: [FormOwned] },
  Font: { text: "color face size" },
  Form: {
    text: "name target acceptCharset rel",
    url: "action",
    flag: "noValidate",
    tokens: "relList",
    choice: {
      method: "get post dialog",
      autocomplete: "on off",
      enctype: "application/x-www-form-urlencoded multipart/form-data text/plain",
    },
    members: [Form],
  },
  Frame: { text: "name", url: "src" },
  FrameSet: { text: "cols rows", members: [WindowHandlers] },
  Head: {},
  Heading: { tags: "h1 h2 h3 h4 h5 h6", text: "align" },
  HR: {},
  Html: {},
  IFrame: {
    text: "name srcdoc allow width height referrerPolicy",
    url: "src",
    flag: "allowFullscreen",
    tokens: "sandbox",
    choice: LOADING,
    members: [IFrame],
  },
  Image: {
    tags: "img",
    text: "alt name srcset sizes useMap referrerPolicy",
    url: "src",
    flag: "isMap",
    nullable: "crossOrigin",
    number: SIZE,
    choice: { ...LOADING, decoding: "auto sync async" },
  },
  Input: {
    text: "name accept alt autocomplete defaultValue max min pattern placeholder step",
    url: "src",
    flag: "defaultChecked disabled formNoValidate multiple readOnly required",
    number: { ...LENGTHS, size: 20 },
    members: [FormOwned, Input],
  },
  Label: { text: "htmlFor", members: [Label] },
  Legend: {},
  LI: { number: { value: 0 } },
  Link: {
    text: "rel as media type hreflang integrity referrerPolicy",
    url: "href",
    flag: "disabled",
    nullable: "crossOrigin",
    tokens: "relList sizes",
  },
  Map: { text: "name" },
  Marquee: {},
  Menu: {},
  Meta: { text: "name content httpEquiv media" },
  Meter: {},
  Mod: { tags: "ins del", text: "dateTime", url: "cite" },
  Object: { text: "name type width height", url: "data", members: [FormOwned] },
  OList: { tags: "ol", text: "type", flag: "reversed", number: { start: 1 } },
  OptGroup: { text: "label", flag: "disabled" },
  Option: { flag: "disabled defaultSelected", members: [Option] },
  Output: { text: "name", tokens: "htmlFor", members: [FormOwned] },
  Paragraph: { tags: "p", text: "align" },
  Param: { text: "name value" },
  Picture: {},
  Pre: { tags: "pre listing xmp" },
  Progress: {},
  Quote: { tags: "blockquote q", url: "cite" },
  Script: {
    text: "type charset integrity referrerPolicy",
    url: "src",
    flag: "async defer noModule",
    nullable: "crossOrigin",
    members: [OwnText],
  },
  Select: {
    text: "name autocomplete",
    flag: "disabled multiple required",
    number: { size: 0 },
    members: [FormOwned, Select],
  },
  SelectedContent: {},
  Slot: { text: "name", members: [Slot] },
  Source: { text: "type srcset sizes media", url: "src", number: SIZE },
  Span: {},
  Style: { text: "media type" },
  Table: { members: [Rows, Table] },
  TableCaption: { tags: "caption" },
  TableCell: {
    tags: "td th",
    text: "headers abbr",
    number: { colSpan: 1, rowSpan: 1 },
    choice: { scope: "- row col rowgroup colgroup" },
    members: [Cell],
  },
  TableCol: { tags: "col colgroup", text: "width", number: { span: 1 } },
  TableRow: { tags: "tr", members: [Row] },
  TableSection: { tags: "thead tbody tfoot", members: [Rows] },
  Template: { members: [Template] },
  TextArea: {
    text: "name autocomplete placeholder wrap",
    flag: "disabled readOnly required",
    number: { ...LENGTHS, cols: 20, rows: 2 },
    members: [FormOwned, TextArea],
  },
  Time: { text: "dateTime" },
  Title: { members: [OwnText] },
  Track: { text: "kind label srclang", url: "src", flag: "default" },
  UList: { tags: "ul" },
  Unknown: { tags: "" },
};
