//! The library's tests, in one program so that they link once.

mod allocation;
mod cataloguing;
mod entities;
mod five_properties;
mod inference;
mod inference_model;
mod marker_matrix;
mod model;
mod reading;
mod repair;
mod support;
mod validation;
mod values;
mod writing;
