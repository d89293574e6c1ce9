"""The least that a MILE or WAAND record must say."""

MILE = {
    "Image id": "EXA000001",
    "Title": "Ophelia",
    "1.2.2 Language": "en",
    "Creator": "John Everett Millais (British, 1829-1896)",
    "Creator's role": "painter",
    "Earliest date": "1851",
    "Image supplier": "EXA",
    "Copyright handler": "EXA",
    "Copyright holder": "EXA",
    "Status": "accepted",
    "Comp copies?": "false",
    "Image location": "Tate Britain, London",
    "Work type": "painting",
    "Significance": "primary",
    "Materials": "oil paint; canvas",
    "Image type": "illustration",
}
WAAND = {
    "entityType": "Artist",
    "entityAuthName": "Bonheur, Rosa",
    "entityEthnicity": "Unknown",
    "entityGenres": "Painting",
}
