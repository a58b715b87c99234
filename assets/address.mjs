// @ts-check
// Where the app is. Behind a proxy its root may be any path, which this file's own address tells.
const root = new URL("..", import.meta.url);

/**
 * The full address of something that the app names from its own root, such as "/degrees?n=50".
 * Any other address is resolved as a link would be.
 * @param {string} href
 */
export function address(href) {
  return (/^\/(?!\/)/.test(href) ? new URL(`.${href}`, root) : new URL(href, location.href)).href;
}

/**
 * The path of a page as the app names it, such as "/degrees", or null outside the app.
 * @param {{origin: string, pathname: string}} place
 */
export function pagePath({ origin, pathname } = location) {
  if (origin !== root.origin || !`${pathname}/`.startsWith(root.pathname)) return null;
  return `/${pathname.slice(root.pathname.length).replace(/\/$/, "")}`;
}

/**
 * Point a link that starts from the app's root to its full address.
 * @param {Element} link
 */
export function adapt(link) {
  const href = link.getAttribute("href") ?? "";
  if (root.pathname !== "/" && href.startsWith("/")) link.setAttribute("href", address(href));
}

// Every way to follow or to copy a link begins with one of these.
for (const type of ["pointerover", "focusin", "click"]) {
  document.addEventListener(type, ({ target }) => {
    const link = target instanceof Element && target.closest("a[href]");
    if (link) adapt(link);
  }, { capture: true });
}
