pub use frbroo_types as frbroo;
