import { randomDna } from "../../src/demo/samples/generate.js";
import * as costs from "./costs.js";
import * as finding from "./finding.js";
import * as modes from "./modes.js";

window.bench = { ...costs, ...finding, ...modes, randomDna };
