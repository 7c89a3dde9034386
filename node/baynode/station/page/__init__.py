"""The status page, and what it takes to serve it and the records without holding up the station."""
