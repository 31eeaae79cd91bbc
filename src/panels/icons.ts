export const icons = {
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  close: "M4 4l8 8M12 4l-8 8",
  chevron: "M6 4l4 4-4 4",
  selection: "M3 3H1.5v10H3M13 3h1.5v10H13M5 5.5h6M5 8h6M5 10.5h4",
  options: "M2 5h6M11 5h3M2 11h3M8 11h6M9.5 3v4M6.5 9v4",
  list: "M2 4h1M5.5 4H14M2 8h1M5.5 8H14M2 12h1M5.5 12H14",
  statistics: "M3.5 13V8M8 13V3M12.5 13V6",
};
