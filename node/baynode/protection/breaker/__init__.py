"""What looks after a circuit breaker: failure, reclosing, synchronism and wear."""
