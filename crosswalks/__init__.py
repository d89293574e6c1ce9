"""Writers from records to outside standards."""
