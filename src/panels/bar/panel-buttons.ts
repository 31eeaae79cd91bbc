import { toggleResults, toggleStatistics } from "../../commands/open.js";
import { listOpen, statisticsOpen } from "../../state/panels.js";
import { icons } from "../icons.js";

/** The bar's buttons that open a panel. Each also has Mod-Alt and its letter. */
export const PANEL_BUTTONS = [
  {
    name: "results",
    label: "List the matching lines",
    letter: "O",
    path: icons.list,
    toggle: toggleResults,
    isOpen: listOpen,
  },
  {
    name: "statistics",
    label: "Statistics",
    letter: "S",
    path: icons.statistics,
    toggle: toggleStatistics,
    isOpen: statisticsOpen,
  },
];
