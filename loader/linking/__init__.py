"""Give a URI to each agent, place, concept, collection and related record that records mention."""
