"""Send a whole concept scheme as a file to download."""

import io

from flask import Response, abort, send_file

from ...ontology.findings import ArtlodError
from ...vocabularies.formats.output import MEDIA_TYPES, SUFFIXES, write_scheme
from ...vocabularies.model import Scheme
from ..context import snapshot


def scheme_file(scheme: Scheme, to: str, name: str) -> Response:
    out = io.BytesIO()
    try:
        write_scheme(scheme, snapshot().base, to, out)
    except ArtlodError as error:
        abort(422, str(error))
    out.seek(0)
    return send_file(out, MEDIA_TYPES[to], as_attachment=True, download_name=f"{name}.{SUFFIXES[to]}")
