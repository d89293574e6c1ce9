"""OAI-PMH 2.0, over the crosswalks that are XML."""
