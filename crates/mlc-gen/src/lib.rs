//! Seeded offices, warehouses and streets for testing planners.
