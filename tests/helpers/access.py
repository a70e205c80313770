"""What a page gives to someone who uses a keyboard, a screen reader or zoom."""

import os
from importlib import import_module

import pytest

WCAG_AA = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}
# Each text that a live region takes on, in order.
LISTEN = """region => {
    window.heard = [];
    new MutationObserver(() => heard.push(region.textContent))
        .observe(region, { childList: true, characterData: true, subtree: true });
}"""


def from_the_browsers_extra(module):
    load = import_module if os.environ.get("FLOWLAB_REQUIRE_BROWSER") else pytest.importorskip
    return load(module)


def violations(page, within=None):
    """What axe finds against WCAG 2.1 AA, as the rule and the element."""
    axe = from_the_browsers_extra("axe_playwright_python.sync_playwright").Axe()
    found = axe.run(page, context=within, options=WCAG_AA).response["violations"]
    return [(rule["id"], node["html"][:160]) for rule in found for node in rule["nodes"]]


def zoom(page, width, height, factor):
    """As Ctrl-plus does, in a window of this real size."""
    metrics = {"width": round(width / factor), "height": round(height / factor), "mobile": False}
    session = page.context.new_cdp_session(page)
    session.send("Emulation.setDeviceMetricsOverride", metrics | {"deviceScaleFactor": factor})
    page.wait_for_function(f"devicePixelRatio === {factor}")
    page.wait_for_timeout(300)


def real_text_size(locator):
    return locator.evaluate("e => parseFloat(getComputedStyle(e).fontSize) * devicePixelRatio")


def has_focus(locator):
    return locator.evaluate("e => e === document.activeElement")


HOLD_WATER_STILL = """const still = new CSSStyleSheet();
    still.replaceSync(".flowlab-flowing * { animation-play-state: paused !important }");
    document.adoptedStyleSheets = [still];"""


def hold_water_still(page_or_context):
    """With no GPU, moving water takes most of a core. `let_water_move` undoes this."""
    page_or_context.add_init_script(HOLD_WATER_STILL)


def let_water_move(page):
    page.evaluate("() => { document.adoptedStyleSheets = [] }")
