// Where Dash meets our modules. A classic script, so that it runs before Dash draws anything.
(() => {
  const waiting = [];
  let receive = (...event) => waiting.push(event);

  /** Called once by main.mjs, which may load after Dash has begun. */
  window.scBridge = (receiver) => {
    receive = receiver;
    waiting.splice(0).forEach((event) => receive(...event));
  };

  window.sc_components = {
    Input: ({ attributes }) => React.createElement("input", attributes),
    Mount: ({ attributes }) => {
      React.useEffect(() => {
        receive(attributes.name, attributes);
      }, [attributes]);
      return null;
    },
  };

  // Behind a proxy only the browser knows the app's root. Dash reads this element after us.
  const config = document.getElementById("_dash-config");
  config.textContent = JSON.stringify({
    ...JSON.parse(config.textContent),
    requests_pathname_prefix: new URL("..", document.currentScript.src).pathname,
  });
})();
