# An internal network publishes no ports, so the tests go to the containers' own addresses.
networks:
  station:
    internal: true
