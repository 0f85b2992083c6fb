import { onEachDatabase } from "./testing/databases.js";
import { orderSuite } from "./testing/order-suite.js";

onEachDatabase(orderSuite);
