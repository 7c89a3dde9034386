"""Builds the image with this host's way to the package index: `python docker/build.py [OPTION OF docker build...]`."""

import ast
import os
import re
import subprocess
import sys
from pathlib import Path

import pip

_TOP = Path(__file__).resolve().parent.parent
_FORWARDED = {
    "index-url": "PIP_INDEX_URL",
    "extra-index-url": "PIP_EXTRA_INDEX_URL",
    "trusted-host": "PIP_TRUSTED_HOST",
    "proxy": "PIP_PROXY",
    "timeout": "PIP_TIMEOUT",
    "default-timeout": "PIP_TIMEOUT",
}
_CERTIFICATE = re.compile(r"-----BEGIN CERTIFICATE-----.+?-----END CERTIFICATE-----", re.DOTALL)


def pip_settings() -> dict[str, str]:
    listing = subprocess.check_output([sys.executable, "-m", "pip", "config", "list"], text=True)
    pairs = [line.split("=", 1) for line in listing.splitlines()]
    return {
        key.removeprefix(section): ast.literal_eval(value)
        for section in ("global.", "install.", ":env:.")
        for key, value in pairs
        if key.startswith(section)
    }


def private_authorities(bundle: Path) -> str:
    """Those that pip does not come with. A whole bundle is too long for an argument."""
    public = _CERTIFICATE.findall((Path(pip.__file__).parent / "_vendor/certifi/cacert.pem").read_text())
    return "\n".join(each for each in _CERTIFICATE.findall(bundle.read_text()) if each not in public)


def build_arguments() -> dict[str, str]:
    settings = pip_settings()
    arguments = {name: settings[key] for key, name in _FORWARDED.items() if key in settings}
    for name, value in arguments.items():
        if re.search(r"//[^/\s]*@", value):
            sys.exit(f"{name} holds a credential, which the build cache would keep; set it to an address without one")
    if "cert" in settings:
        arguments["EXTRA_CA"] = private_authorities(Path(settings["cert"]))
    return arguments


def main() -> None:
    arguments = build_arguments()
    # Docker keeps the proxy variables out of every image's history.
    names = [*arguments, "http_proxy", "https_proxy", "no_proxy", "HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY"]
    command = ["docker", "build", "--network=host", f"--file={_TOP}/docker/Dockerfile"]
    command += [f"--build-arg={name}" for name in names]
    os.execvpe("docker", [*command, *sys.argv[1:], str(_TOP)], os.environ | arguments)


if __name__ == "__main__":
    main()
