"""What all routes share: content negotiation, ETags, links, parameters, the path prefix and the security policy."""
