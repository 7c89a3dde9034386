"""The station process: journal, records, HTTP and MQTT. It only reads the memory of the loop."""
