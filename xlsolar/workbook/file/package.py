"""The zip package of a workbook: its parts and relationships, and what is refused."""

import io
import posixpath
import shutil
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO, NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from xlsolar.common.errors import InputError

Element: TypeAlias = etree._Element

MAX_FILE_BYTES = 250_000_000
MAX_UNPACKED_BYTES = 2_000_000_000
MAX_PARTS = 20_000
# Sheets shrink 5 to 40 times; only padding shrinks by hundreds. Small parts do no harm at any ratio.
MAX_RATIO = 200
_HARMLESS_BYTES = 50_000_000

CONTENT_TYPES = "[Content_Types].xml"
SAVE_AS = "open it in Excel or LibreOffice and save it as .xlsx"
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError)


class Relationship(NamedTuple):
    kind: str  # the last word of its type, which the Strict and Transitional formats share
    part: str


def read_file(path: Path) -> bytes:
    if path.is_dir():
        raise InputError(f"{path} is a folder: name a workbook")
    try:
        _refuse_large_file(str(path), path.stat().st_size)
        with path.open("rb") as stream:
            return stream.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist: check the name and the folder") from None
    except OSError as error:
        raise InputError(
            f"{path} cannot be read ({error.strerror}): close it if it is open, and check its permissions"
        ) from error


class Package:
    """Part names are compared without regard to case, as the format requires."""

    def __init__(self, content: bytes, label: str) -> None:
        self.label = label
        _refuse_other_formats(content, label)
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(content))
        except (*_ZIP_ERRORS, ValueError) as error:
            raise self.damaged("it is truncated, or was not copied whole") from error
        self._entries = {_key(entry.filename): entry for entry in self._archive.infolist()}
        self._refuse_unfit_archive()

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._entries

    def damaged(self, cause: str) -> InputError:
        return InputError(
            f"{self.label} is damaged: {cause}. Use another copy, or let Excel or LibreOffice repair it"
        )

    def read(self, part: str) -> bytes:
        with self._open(part) as stream:
            return stream.read()

    def tree(self, part: str) -> Element:
        return self.parse(part, self.read(part))

    def parse(self, part: str, content: bytes) -> Element:
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        with self.parsing(part):
            root = etree.fromstring(content, parser)
        self._refuse_doctype(part, root)
        return root

    def elements(self, part: str, *tags: str) -> Iterator[Element]:
        """These elements of a part, one at a time, so that a large part is never whole in memory."""
        with self._open(part) as stream, self.parsing(part):
            events = etree.iterparse(
                stream,
                tag=[f"{{*}}{tag}" for tag in tags],
                resolve_entities=False,
                no_network=True,
                remove_comments=True,
                remove_pis=True,
            )
            for index, (_, element) in enumerate(events):
                if not index:
                    self._refuse_doctype(part, element)
                yield element
                element.clear()

    @contextmanager
    def parsing(self, part: str) -> Iterator[None]:
        """Turn a failure to make sense of a part into a message."""
        try:
            yield
        except InputError:
            raise
        except (etree.XMLSyntaxError, ValueError, LookupError, OverflowError) as error:
            raise self.damaged(f"{part} is not valid ({error})") from error

    def relationships(self, part: str) -> dict[str, Relationship]:
        """What a part links to inside the package, by id. The package's own part name is ""."""
        if relationships_part(part) not in self:
            return {}
        found = {}
        for link in self.tree(relationships_part(part)).iterchildren("{*}Relationship"):
            if link.get("TargetMode") != "External":
                target = posixpath.join("/", posixpath.dirname(part), link.get("Target", ""))
                kind = link.get("Type", "").rpartition("/")[2]
                found[link.get("Id", "")] = Relationship(kind, posixpath.normpath(target).lstrip("/"))
        return found

    def related(self, part: str, kind: str) -> list[str]:
        links = self.relationships(part).values()
        return [link.part for link in links if link.kind == kind and link.part in self]

    def content_type(self, part: str) -> str:
        types = self.tree(CONTENT_TYPES)
        for override in types.iterchildren("{*}Override"):
            if _key(override.get("PartName", "")) == _key(part):
                return override.get("ContentType", "")
        for default in types.iterchildren("{*}Default"):
            if _key(part).endswith("." + default.get("Extension", "").lower()):
                return default.get("ContentType", "")
        return ""

    def rebuilt(self, changes: Mapping[str, bytes | None]) -> bytes:
        """The package with these parts replaced, or dropped for None. The same parts give the same bytes."""
        changed = {_key(part): content for part, content in changes.items()}
        output = io.BytesIO()
        with zipfile.ZipFile(output, "w") as archive:
            for key, entry in self._entries.items():
                copy = zipfile.ZipInfo(entry.filename)  # dated 1980, as Excel dates its own
                copy.compress_type, copy.create_system = zipfile.ZIP_DEFLATED, 0
                if key not in changed:
                    with self._open(key) as source, archive.open(copy, "w") as target:
                        shutil.copyfileobj(source, target)
                elif (content := changed[key]) is not None:
                    archive.writestr(copy, content)
        return output.getvalue()

    @contextmanager
    def _open(self, part: str) -> Iterator[IO[bytes]]:
        if part not in self:
            raise self.damaged(f"its part {part} is missing")
        try:
            with self._archive.open(self._entries[_key(part)]) as stream:
                yield stream
        except _ZIP_ERRORS as error:
            raise self.damaged(f"its part {part} cannot be unpacked ({error})") from error

    def _refuse_doctype(self, part: str, element: Element) -> None:
        if element.getroottree().docinfo.internalDTD is not None:
            raise self.damaged(f"{part} has a document type declaration, which no workbook may have")

    def _refuse_unfit_archive(self) -> None:
        entries = self._archive.infolist()
        if len(entries) > MAX_PARTS:
            raise _too_large(self.label, f"it has {len(entries):,} parts, and the limit is {MAX_PARTS:,}")
        # zipfile never unpacks more than an entry declares, so the declared sizes are binding.
        unpacked = sum(entry.file_size for entry in entries)
        limit = min(
            MAX_UNPACKED_BYTES, max(_HARMLESS_BYTES, MAX_RATIO * sum(each.compress_size for each in entries))
        )
        if unpacked > limit:
            cause = f"it unpacks to {unpacked / 1e6:,.0f} MB, and its limit is {limit / 1e6:,.0f} MB"
            raise _too_large(self.label, cause)
        if any(entry.flag_bits & 1 for entry in entries):
            raise InputError(f"{self.label} is an encrypted zip archive: unpack the workbook from it first")
        if "mimetype" in self and CONTENT_TYPES not in self:
            raise InputError(f"{self.label} is an OpenDocument (.ods) file: {SAVE_AS}")
        if CONTENT_TYPES not in self:
            raise InputError(f"{self.label} is a zip archive, not a workbook: unpack the workbook from it")
        if len(entries) != len(self._entries):
            raise self.damaged("two of its parts have the same name")


def relationships_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def serialise(root: Element) -> bytes:
    return etree.tostring(root.getroottree(), encoding="UTF-8", xml_declaration=True, standalone=True)


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").lower()


def _too_large(label: str, cause: str) -> InputError:
    return InputError(f"{label} is too large: {cause}. Move the sheets that you need to a smaller workbook")


def _refuse_large_file(label: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise _too_large(label, f"it is {size / 1e6:,.0f} MB, and the limit is {MAX_FILE_BYTES // 10**6} MB")


def _refuse_other_formats(content: bytes, label: str) -> None:
    _refuse_large_file(label, len(content))
    if not content:
        raise InputError(f"{label} is empty (0 bytes): use another copy, or wait until it has been saved")
    if content.startswith(_COMPOUND_FILE):
        if "Workbook".encode("utf-16-le") in content and "Encrypt".encode("utf-16-le") not in content:
            raise InputError(f"{label} is in the old Excel 97-2003 (.xls) format: {SAVE_AS}")
        if "Encrypt".encode("utf-16-le") in content:
            raise InputError(f"{label} is encrypted: open it and save a copy with no password")
        raise InputError(f"{label} is encrypted or in the old .xls format: {SAVE_AS}, with no password")
    if not content.startswith(b"PK"):
        raise InputError(f"{label} is not an .xlsx or .xlsm workbook. If it is CSV or other text, {SAVE_AS}")
