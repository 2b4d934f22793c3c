"""The table of methods. Each module defines `METHOD`, and has a template of its name in `templates/methods/`."""

from importlib import import_module

from reportgen.methods.common.method import Method

_MODULES = {
    "allsop": "allsop",
    "uk-na": "uk_na",
    "esdu-83045": "esdu_83045",
    "esdu-01008": "esdu_01008",
    "froya": "froya",
    "iso-19901": "iso_19901",
}
METHOD_NAMES = tuple(_MODULES)
CODE_IN_FORCE = "uk-na"


def method_named(name: str) -> Method:
    method: Method = import_module(f"{__name__}.{_MODULES[name]}").METHOD
    return method
