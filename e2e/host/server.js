// Server rendering imports the package where there is no DOM, and may use the engine there.
import { workerSearch } from "codemirror-worker-search";
import { findAll } from "codemirror-worker-search/engine";

workerSearch();
console.log(JSON.stringify(findAll("one two One", { search: "one" })));
