"""MkDocs hooks. They let the pages stay plain Markdown, and the site load nothing from elsewhere."""

import posixpath
import re
from importlib import metadata
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

_RELATIVE_LINK = re.compile(r"\[([^\]]+)\]\((\.\./[^)#\s]+)[^)\s]*\)")


def on_files(files: Files, config: MkDocsConfig) -> Files:
    """Ships Mermaid with the site. The theme would otherwise fetch it from a public server."""
    script = metadata.distribution("mermaidx").locate_file("mermaidx/assets/mermaid.js")
    files.append(File.generated(config, "assets/mermaid.js", abs_src_path=str(script)))
    return files


def on_page_markdown(markdown: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    """A link to a file outside `docs/` works in a checkout. The site does not hold that file, so it gives its path."""

    def for_site(link: re.Match[str]) -> str:
        path = posixpath.normpath(posixpath.join("docs", posixpath.dirname(page.file.src_uri), link[2]))
        if path.startswith("docs/"):
            return link[0]
        if not (Path(config.docs_dir).parent / path).exists():
            raise PluginError(f"{page.file.src_uri} links to {path}, which does not exist")
        return f"`{path}`" if link[1].strip("`") in path else f"{link[1]} (`{path}`)"

    return _RELATIVE_LINK.sub(for_site, markdown)
