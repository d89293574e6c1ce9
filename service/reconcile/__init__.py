"""The Reconciliation API, for OpenRefine and other clients."""
