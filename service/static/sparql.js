// Puts YASGUI in the place of the plain form. If any part of it fails to load, the form stays.
(async () => {
  const holder = document.getElementById("yasgui");
  const form = document.getElementById("query-form");
  const outcome = document.getElementById("outcome");
  const given = holder.dataset;

  const load = (tag, properties) =>
    new Promise((onload, onerror) => {
      const element = document.createElement(tag);
      document.head.append(Object.assign(element, { crossOrigin: "anonymous", onload, onerror }, properties));
    });

  let terms;
  try {
    [terms] = await Promise.all([
      fetch(given.terms).then((response) => response.json()),
      load("script", { integrity: given.scriptIntegrity, src: given.script }),
      load("link", { integrity: given.styleIntegrity, rel: "stylesheet", href: given.style }),
    ]);
  } catch {
    return;
  }

  // The stock completers ask outside services. These know the terms of this graph.
  const { Yasqe } = Yasgui;
  const declarations = Object.entries(terms.prefixes).map(([prefix, uri]) => `${prefix}: <${uri}>`);
  const lists = { prefixes: declarations, class: terms.classes, property: terms.properties };
  for (const [stock, list] of Object.entries(lists)) {
    Yasqe.forkAutocompleter(stock, { name: `own-${stock}`, bulk: true, autoShow: true, persistenceId: null, get: () => list });
  }
  Yasqe.defaults.autocompleters = ["variables", ...Object.keys(lists).map((stock) => `own-${stock}`)];

  const endpoint = new URL(given.endpoint, location.href);
  const linkTo = (query) => {
    const link = new URL(endpoint);
    link.searchParams.set("query", query);
    return link.href;
  };

  // YASGUI wants each prefix declared, though the endpoint does not.
  const declared = (query) => {
    const lacking = Object.entries(terms.prefixes).filter(
      ([prefix]) => new RegExp(`\\b${prefix}:`).test(query) && !new RegExp(`PREFIX\\s+${prefix}:`, "i").test(query),
    );
    return lacking.map(([prefix, uri]) => `PREFIX ${prefix}: <${uri}>\n`).join("") + query;
  };

  const notice = (hint) => Object.assign(document.createElement("p"), { className: "notice", textContent: `Hint: ${hint}` });

  holder.hidden = false;
  form.hidden = true;
  const yasgui = new Yasgui(holder, {
    requestConfig: { endpoint: endpoint.href },
    persistenceId: null,
    populateFromUrl: false,
    autofocus: false,
  });
  const tab = yasgui.getTab();
  const editor = tab.getYasqe();
  editor.config.createShareableLink = () => linkTo(editor.getValue());
  editor.getInputField().setAttribute("aria-label", "Query");
  tab.getYasr().storePluginConfig("table", { compact: true, isEllipsed: false });
  tab.setQuery(declared(form.elements.query.value));

  editor.on("queryResponse", (_, response) => {
    const hints = response.headers?.get("Artlod-Hint");
    outcome.replaceChildren(...(hints ? hints.split(" | ").map(notice) : []));
    holder.classList.add("answered");
    history.replaceState(null, "", linkTo(editor.getValue()));
  });
})();
