"""What all routes share: content negotiation, ETags, links, the path prefix and the security policy."""
