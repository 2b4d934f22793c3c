# yaml-language-server: $schema=../docs/study.schema.json
# An invented portal-framed warehouse on the edge of a town, with a loading door and a neighbour across the yard.
format: 1
project: {number: "26052", title: Orchard Way Warehouse, client: Example Logistics}
company: {name: Example Consulting}
document: {number: 26052-CAL-001, status: For technical approval}
revisions:
  - {id: P01, date: 2026-11-16, description: First issue, originator: AB, checker: CD, approver: EF}
site: {name: Orchard Way, latitude: 52.27, longitude: -0.95, altitude: 72 m}
building:
  height: 11.6 m
  orientation: 65
  length: 60 m
  width: 30 m
  roof: {type: duopitch, pitch: 6}
  dominant_opening: {wall: 65, ratio: 3, from_corner: 10 m}
  funnelling: [{wall: 155, gap: 12 m}]
not_below: uk-na
wind:
  vb_map: 21.8 m/s
heights: [5, 10, 11.6]
directions:
  - {from: 0, to_sea: "> 100 km"}
  - {from: 30, to_sea: "> 100 km"}
  - {from: 60, to_sea: "> 100 km", to_country: 1.5 km}
  - {from: 90, to_sea: "> 100 km", to_country: 4 km}
  - {from: 120, to_sea: "> 100 km", to_country: 4 km}
  - {from: 150, to_sea: "> 100 km", to_country: 1.5 km}
  - {from: 180, to_sea: "> 100 km"}
  - {from: 210, to_sea: "> 100 km"}
  - {from: 240, to_sea: "> 100 km"}
  - {from: 270, to_sea: "> 100 km"}
  - {from: 300, to_sea: "> 100 km"}
  - {from: 330, to_sea: "> 100 km"}
sources:
  wind.vb_map: Figure NA.1, read at the site
  site.altitude: Topographic survey
  building: Architect's plans and elevations
  directions.to_sea: Road atlas
  directions.to_country: 1:25 000 map, the least within each sector
assumptions:
  - The loading door may be open in a storm.
