# yaml-language-server: $schema=../docs/study.schema.json
# An invented office tower in a Midlands city, with its directions in a table.
format: 1
project: {number: "26047", title: Canal Street Offices, client: Example Developments}
company: {name: Example Consulting}
document: {number: 26047-CAL-002, status: For construction}
revisions:
  - {id: P01, date: 2026-09-14, description: First issue, originator: AB, checker: CD, approver: EF}
  - {id: C01, date: 2026-11-20, description: Two storeys added, originator: AB, checker: CD, approver: EF}
site: {name: Canal Street, latitude: 52.477, longitude: -1.909, altitude: 138 m}
building: {height: 84 m, orientation: 35}
not_below: uk-na
wind:
  vb_map: 21.7 m/s
  altitude_rule: NA.2b
heights: {from: 12, to: 84, step: 8}
directions: inland-city-directions.csv
sources:
  wind.vb_map: Figure NA.1, read at the site
  wind.altitude_rule: UK annex NA.2.5, which allows it above 10 m
  site.altitude: Topographic survey
  building: Architect's elevations
  directions.to_sea: Road atlas
  directions.to_country: 1:50 000 map, the least within each sector
  directions.obstructions: City height model, averaged over 100 m upwind
assumptions:
  - The cleared plots to the south-west may stay empty, so no displacement is taken there.
  - No neighbouring building is more than twice the average height.
