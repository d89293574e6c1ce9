"""Photos join the right work, and the others are not published."""

import shutil

import pytest
from registers import causes, finding, load, photo, pictures, public, said, write

import artlod
from artlod.loader.photos.matching import Matching, Namers, Photo
from artlod.loader.photos.names import NamedFile, PhotoNames
from artlod.loader.reports import summary


def owners(path, numbers):
    namers = Namers([], lambda: [f"work/{number}" for number in numbers])
    names = PhotoNames((NamedFile(path.rpartition("/")[2]),), file=f"/photos/{path}")
    return {key.partition("/")[2] for key in Matching([Photo.of("image/x", names)], namers).owners("image/x")}


@pytest.mark.parametrize(
    ("path", "owner"),
    [
        *(
            (name, "1987.2")
            for name in ("1987.2.jpg", "1987.2_back.jpg", "1987_2 detail.JPG", "1987.2-2.tif")
        ),
        *(
            (name, "1987.2")
            for name in ("1987-2_01.jpg", "1987.2 (3).jpg", "1987.2/front.jpg", "1987.2/17.jpg")
        ),
        ("1987.2 Ewer/01.jpg", "1987.2"),
        ("1987.21_back.jpg", "1987.21"),
        ("1987.2.4_back.jpg", "1987.2.4"),
        ("ab-7_front.jpg", "AB 7"),
        ("17.jpg", "17"),
        *(
            (name, None)
            for name in ("1987.2.5.jpg", "1987_2_5.jpg", "1987.2a.jpg", "1987.23.jpg", "1987.jpg")
        ),
        *((name, None) for name in ("1987.2_invoice.jpg", "IMG_17.jpg", "17/a.jpg", "17-05-2020.jpg")),
    ],
)
def test_a_file_goes_by_the_number_that_it_starts_with(path, owner):
    assert owners(path, ["1987.2", "1987.21", "1987.2.4", "AB 7", "17"]) == {owner} - {None}


@pytest.mark.parametrize("heading", ["Filename", "Image File", "Image", "Photo", "file", "Scan", "Image ID"])
def test_any_image_column_joins_and_a_private_rows_photo_is_not_served(catalogue, tmp_path, heading):
    ewer, drum = photo(tmp_path, "in/ewer.png"), photo(tmp_path, "in/drum.png")
    write(
        tmp_path, "in/works.csv", f"ID,Title,{heading},Public / a,Ewer,EWER.png,Yes / b,Lent drum,drum.png,No"
    )
    report = catalogue.load(tmp_path / "in")
    assert pictures(catalogue) == {"a": {ewer}}
    assert (report.read, report.added, report.public, report.not_public, report.photos) == (
        2,
        2,
        1,
        1,
        (2, 1, 1),
    )
    assert drum not in said(catalogue)


def test_several_to_a_cell_by_number_missing_and_stray(catalogue, tmp_path):
    made = {name: photo(tmp_path, f"in/{name}.png") for name in ("a", "b", "7.1_back", "7.2_back", "party")}
    write(
        tmp_path,
        "in/works.csv",
        'Accession No,Title,Photos,Public / 7.1,Ewer,"a.png, b.png, c.png",Yes / 7.2,Drum,,No',
    )
    report = catalogue.load(tmp_path / "in")
    assert pictures(catalogue) == {"7.1": {made["a"], made["b"], made["7.1_back"]}}
    assert finding(report, "photo missing").value == "c.png"
    assert finding(report, "photo matches no record").value == "party.png"
    assert "5 photos read: 3 on public records, 2 not published." in summary(report)
    client = artlod.create_app(catalogue.path).test_client()
    assert client.get(f"/media/{made['7.1_back']}/7.1_back.png").status_code == 200
    assert client.get(f"/media/{made['party']}/party.png").status_code == 404

    catalogue.load(tmp_path / "in" / "party.png")
    assert set(pictures(catalogue)) == {"7.1"}
    catalogue.load(tmp_path / "in", publish_photos=True)
    assert set(pictures(catalogue)) == {"7.1", "party.png"}


def test_a_picture_librarys_folder_is_published(catalogue, tmp_path):
    load(catalogue, "ID,Title / a,Ewer")
    quay = photo(tmp_path, "library/quay.png")
    report = catalogue.load(tmp_path / "library")
    assert (pictures(catalogue), report.added, report.public) == ({"quay.png": {quay}}, 1, 2)


def test_a_photo_that_describes_an_artwork_is_a_record_unless_its_like_belong_to_rows(
    catalogue, root, tmp_path
):
    table = write(tmp_path, "works.csv", "ID,Title,Photo / a,Ewer,ewer.jpg")
    for name in ("own.jpg", "ewer.jpg", "stray.jpg"):
        shutil.copy(root / "data" / "iptc.jpg", tmp_path / name)
    catalogue.load(table, tmp_path / "own.jpg")
    catalogue.load(table, tmp_path / "ewer.jpg", tmp_path / "stray.jpg")
    assert set(public(catalogue)) == {"a", "own.jpg"}


@pytest.mark.parametrize("cells", [("7.1/front.png", "7.2\\front.png"), ("front.png", "front.png"), ("", "")])
@pytest.mark.parametrize("together", [True, False])
def test_the_folder_tells_photos_of_one_name_apart(catalogue, tmp_path, cells, together):
    ewer, drum = photo(tmp_path, "7.1/front.png"), photo(tmp_path, "7.2/front.png")
    table = write(
        tmp_path,
        "works.csv",
        "Accession No,Title,Photo,Public / 7.1,Ewer,{},Yes / 7.2,Drum,{},No".format(*cells),
    )
    loads = [[tmp_path]] if together else [[table, tmp_path / "7.2"], [tmp_path / "7.1"], [tmp_path / "7.2"]]
    for paths in loads:
        assert catalogue.load(paths).ok
        assert drum not in said(catalogue)
    assert pictures(catalogue) == {"7.1": {ewer}}


def test_each_table_has_the_photos_in_its_own_folder(catalogue, tmp_path):
    made = {}
    for folder, row in (("pots", "p1,Ewer"), ("prints", "e1,Quay")):
        write(tmp_path, f"{folder}/{folder}.csv", f"ID,Title,Photo / {row},001.png")
        made[row[:2]] = {photo(tmp_path, f"{folder}/images/001.png")}
        catalogue.load(tmp_path / folder)
    assert pictures(catalogue) == made


def test_a_new_copy_takes_the_place_of_the_old(catalogue, tmp_path):
    for month in ("may", "june"):
        write(tmp_path, f"{month}/works.csv", "ID,Title,Photo / a,Ewer,ewer.png")
        digest = photo(tmp_path, f"{month}/ewer.png")
        report = catalogue.load(tmp_path / month)
        assert pictures(catalogue) == {"a": {digest}}
    assert causes(report) == {"photo replaced"}


def test_two_files_that_fit_alike_are_both_left_off(catalogue, tmp_path):
    write(tmp_path, "works.csv", "ID,Title,Photo / a,Ewer,front.png")
    photo(tmp_path, "one/front.png")
    photo(tmp_path, "two/front.png")
    assert "several photos of one name" in causes(catalogue.load(tmp_path))
    assert pictures(catalogue) == {}


@pytest.mark.parametrize("row", [",Drum,drum.png", "b,Drum, big,drum.png", "NEW,Drum,drum.png"])
def test_a_held_back_rows_photo_waits_with_it(catalogue, tmp_path, row):
    drum = photo(tmp_path, "photos/drum.png")
    assert load(catalogue, f"ID,Title,Photo / a,Ewer, / {row}").held_back == 1
    assert causes(catalogue.load(tmp_path / "photos", publish_photos=True)) == {"photo held back"}
    assert pictures(catalogue) == {}
    load(catalogue, "ID,Title,Photo / a,Ewer, / b,Drum,drum.png")
    assert pictures(catalogue) == {"b": {drum}}


def test_a_photo_leaves_releases_and_rollbacks_once_a_private_row_names_it(catalogue, tmp_path):
    drum = photo(tmp_path, "drum.png")
    catalogue.load(tmp_path / "drum.png")
    catalogue.release("early")
    assert drum in said(catalogue, "early")
    load(catalogue, "ID,Title,Photo,Public / b,Lent drum,drum.png,No")
    catalogue.rollback()
    assert drum not in said(catalogue, "early") + said(catalogue)


def test_a_flag_on_pictures_keeps_all_off_the_work_through_a_correction(catalogue, tmp_path):
    made = [photo(tmp_path, f"in/7.{n}_front.png") for n in (1, 2)]
    write(tmp_path, "in/works.csv", "Accession No,Title,Photo online / 7.1,Ewer,Yes / 7.2,Drum,No")
    catalogue.load(tmp_path / "in")
    load(catalogue, "Accession No,Title / 7.2,Big drum", "mended.csv")
    assert (public(catalogue)["7.2"], pictures(catalogue)) == ("Big drum", {"7.1": {made[0]}})


def test_a_file_that_a_private_column_names_is_not_published(catalogue, tmp_path):
    photo(tmp_path, "in/7.1_scan.png")
    write(tmp_path, "in/works.csv", "Accession No,Title,Receipt scan / 7.1,Ewer,7.1_scan.png")
    catalogue.load(tmp_path / "in", publish_photos=True)
    assert pictures(catalogue) == {}


@pytest.mark.parametrize("cell", ["101.png", ""])
def test_the_photos_of_a_row_with_anothers_id_do_not_land_on_that_one(catalogue, tmp_path, cell):
    made = {}
    for folder, row in (("art", "Weir,Ann Lee"), ("finds", "Urn,Bo Ek")):
        write(tmp_path, f"{folder}/{folder}.csv", f"ID,Title,Artist,Photo / 101,{row},{cell}")
        made[folder] = {photo(tmp_path, f"{folder}/{name}.png") for name in ("101", "101_back")}
        report = catalogue.load(tmp_path / folder)
    assert (pictures(catalogue), report.photos) == ({"101": made["art"]}, (2, 0, 2))
    catalogue.load(tmp_path / "finds", prefix="f")
    assert pictures(catalogue) == {"101": made["art"], "f101": made["finds"]}


def test_publishing_strays_reaches_no_release_and_can_be_rolled_back(catalogue, tmp_path):
    party = photo(tmp_path, "party.png")
    write(tmp_path, "works.csv", "ID,Title / a,Ewer")
    catalogue.load(tmp_path)
    catalogue.release("early")
    catalogue.load(tmp_path, publish_photos=True)
    assert (party in said(catalogue), party in said(catalogue, "early")) == (True, False)
    catalogue.rollback()
    assert party not in said(catalogue)


def test_a_folder_whose_name_says_no_is_withheld(catalogue, tmp_path):
    for name in ("7.1_back", "ewer", "other"):
        photo(tmp_path, f"Do not publish/{name}.png")
    write(tmp_path, "works.csv", "Accession No,Title,Photo / 7.1,Ewer,ewer.png")
    assert catalogue.load(tmp_path, publish_photos=True).photos == (3, 0, 3)
    assert pictures(catalogue) == {}


def test_months_whose_cameras_use_one_name(catalogue, tmp_path):
    write(tmp_path, "may/may.csv", "ID,Title,Photo / a,Ewer,IMG_1.png")
    write(tmp_path, "june/june.csv", "ID,Title,Photo / b,Dish,IMG_1.png / c,Cup,IMG_2.png")
    may, june, _ = (photo(tmp_path, f"{name}.png") for name in ("may/IMG_1", "june/IMG_1", "may/IMG_2"))
    catalogue.load(tmp_path / "may")
    assert finding(catalogue.load(tmp_path / "june"), "photo from an earlier load").record == "c"
    assert catalogue.load(tmp_path / "june", prune=True).removed == 0
    assert (pictures(catalogue)["a"], pictures(catalogue)["b"]) == ({may}, {june})
