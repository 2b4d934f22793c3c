# The worked example of ESDU 83045, section 6: 3 s gusts on a tower in a town by the sea.
# Table 6.1 gives 37.4, 42.5, 45.4, 47.0, 47.5, 48.6 and 49.5 m/s at these heights.
format: 1
project: {number: EX-83045, title: Lattice tower in a coastal town}
revisions:
  - {id: P01, date: 2026-11-03, description: Worked example, originator: AB, checker: CD, approver: EF}
site: {latitude: 52}
method: esdu-83045
wind:
  reference: {speed: 22 m/s, averaging: 3600 s, height: 10 m, z0: 0.01}
  risk: {probability: 0.05, years: 50}
  gust_duration: 3 s
heights: [40, 60, 80, 100, 120, 170, 220]
directions:
  - from: all
    h_dis: 20 m
    fetch:
      - {z0: 0.5, length: 1 km}    # town centre
      - {z0: 0.1, length: 3 km}    # suburbs
      - {z0: 0.001}                # sea
sources:
  wind: ESDU 83045, section 6
  directions: ESDU 83045, section 6
report:
  compare: [methods, profile-laws]
