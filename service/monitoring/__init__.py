"""Monitoring: the health check at /health, and Prometheus metrics at /metrics."""
