"""SRU 1.2 with CQL, over the crosswalks that are XML."""
