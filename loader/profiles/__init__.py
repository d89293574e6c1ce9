"""What a standard needs beyond its field table: implied values, and facts for its shapes."""
