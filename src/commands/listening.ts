/** For removing listeners from a page and its elements. jsdom refuses the signals of Node's own class. */
export const listeningTo = (page: Document): AbortController =>
  new (page.defaultView ?? window).AbortController();
