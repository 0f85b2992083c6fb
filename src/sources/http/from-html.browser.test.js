import { describe } from "vitest";
import { htmlSuite } from "../testing/html-suite.js";

describe("with the browser's parser", () => htmlSuite());
