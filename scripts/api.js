// npm run api: writes the listing of the public API.
import { writeFileSync } from "node:fs";
import { describeApi, LISTING } from "../test/package/api-listing.js";

writeFileSync(LISTING, describeApi());
