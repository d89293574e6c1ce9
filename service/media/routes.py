"""The route of the JPEG files of published images: /media/<digest>/<id>?size=large|small."""

from flask import Blueprint, Response, abort, request, send_file

from ...ontology.record import Kind, Record
from ...ontology.standards.iptc_files import digest_of
from ...store.media import SIDES, picture_file
from ..context import snapshot

blueprint = Blueprint("media", __name__)


@blueprint.get("/media/<digest>/<path:id>", merge_slashes=False)
def picture(digest: str, id: str) -> Response:
    size = request.args.get("size", "large")
    if size not in SIDES:
        abort(400, f"The size is {' or '.join(SIDES)}.")
    current, path = snapshot(), Record(Kind.IMAGE, id, "").path
    entity = current.entity(path)
    if entity and entity.gone:
        abort(410, "This image is no longer published.")
    image = current.record(path)
    # A version's folder is two levels inside its catalogue.
    file = picture_file(current.folder.parents[1], digest, size)
    if not (image and digest_of(image) == digest and file.is_file()):
        abort(404, "No picture is published at this address.")
    # Caches must ask again each time, since an image can be withdrawn.
    return send_file(file.absolute(), "image/jpeg", etag=f"{digest}-{size}", max_age=0)
