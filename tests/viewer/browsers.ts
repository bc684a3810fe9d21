/** The machine's own Chromium and Firefox, headless, and a tab as a user works it. Neither can reach another host. */
// biome-ignore-all lint/performance/useDomNodeTextContent: the tests are about the text that is seen
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";
import { chromiumPath } from "../support/chromium.js";
import { firefoxPreferences } from "../support/firefox.js";

const onPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
const PATIENCE_MILLISECONDS = 120_000;

const LAUNCHERS = {
  chromium: ({ downloads, isDark }) => ({
    executablePath: chromiumPath(),
    downloadBehavior: { policy: "allow", downloadPath: downloads },
    ignoreDefaultArgs: ["--hide-scrollbars"],
    args: [
      ...["--no-sandbox", "--disable-gpu", "--disable-component-update", "--no-proxy-server"],
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      `--blink-settings=preferredColorScheme=${isDark ? 0 : 1}`,
    ],
  }),
  firefox: ({ downloads, isDark }, deadEnd) => ({
    browser: "firefox",
    executablePath: process.env.ARKWIRE_FIREFOX ?? onPath("firefox-esr"),
    extraPrefsFirefox: {
      ...firefoxPreferences(deadEnd),
      "layout.css.prefers-color-scheme.content-override": isDark ? 0 : 1,
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
    },
  }),
};

export const BROWSERS = Object.keys(LAUNCHERS);

/** One tab. It notes errors and breaches of the page's policy. */
export class Tab {
  errors = [];

  static async launch(name, options) {
    const deadEnd = createServer((_, response) => response.writeHead(502).end()).unref();
    await once(deadEnd.listen(0, "127.0.0.1"), "listening");
    const browser = await puppeteer.launch({
      ...LAUNCHERS[name](options, deadEnd.address().port),
      timeout: PATIENCE_MILLISECONDS,
    });
    const tab = Object.assign(new Tab(), { name, browser, page: await browser.newPage() });
    tab.close = () => browser.close().finally(() => deadEnd.close().closeAllConnections());
    tab.page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    tab.page.on("pageerror", (error) => tab.errors.push(error.message));
    await tab.page.evaluateOnNewDocument(() => {
      globalThis.breaches = [];
      addEventListener("securitypolicyviolation", (event) =>
        globalThis.breaches.push(event.violatedDirective),
      );
    });
    return tab;
  }

  async visit(url, width = 1280, height = 800) {
    await this.page.setViewport({ width, height });
    await this.page.goto(url);
    await this.page.waitForSelector(".app");
  }

  /** The words of each visible element that matches. */
  texts(selector) {
    return this.page.$$eval(selector, (all) =>
      all.filter((each) => each.checkVisibility()).map((each) => each.innerText.replace(/\s+/g, " ").trim()),
    );
  }

  /** Waits for a visible element whose words match, and gives it. */
  async find(selector, pattern = /(?:)/) {
    const matching = (selector, source) =>
      [...document.querySelectorAll(selector)].find(
        (each) =>
          each.checkVisibility() && new RegExp(source).test(each.innerText.replace(/\s+/g, " ").trim()),
      );
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    for (; Date.now() < deadline; await new Promise((resolve) => setTimeout(resolve, 50))) {
      const element = (await this.page.evaluateHandle(matching, selector, pattern.source)).asElement();
      if (element) return element;
    }
    throw new Error(
      `in ${this.name}, no ${selector} says ${pattern}. The page says:\n${(await this.texts("body"))[0].slice(0, 2000)}`,
    );
  }

  async click(selector, pattern) {
    await (await this.find(selector, pattern)).click();
  }

  /** Puts text in a field as a paste would. */
  async fill(selector, text) {
    await (await this.find(selector)).evaluate((field, value) => {
      field.focus();
      field.value = value;
      for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
    }, text);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Opens files as the file picker does. */
  async pick(...paths) {
    await (await this.page.$("input[type=file]")).uploadFile(...paths);
  }
}
