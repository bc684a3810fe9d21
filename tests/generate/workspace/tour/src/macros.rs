macro_rules! keys {
    ($($name:ident => $group:ident),* $(,)?) => {$(
        /// A key in one of the groups.
        #[derive(CanonicalSerialize, CanonicalDeserialize)]
        pub struct $name<E: Pairing>(pub E::$group, pub Vec<E::$group>);
    )*};
}

macro_rules! record {
    ($name:ident { $($rest:tt)* }) => { record!(@munch $name [] $($rest)*); };
    (@munch $name:ident [$($done:tt)*] $field:ident * $count:expr; $($rest:tt)*) => {
        record!(@munch $name [$($done)* pub $field: [u16; $count * 2],] $($rest)*);
    };
    (@munch $name:ident [$($done:tt)*] $field:ident: $type:ty; $($rest:tt)*) => {
        record!(@munch $name [$($done)* pub $field: $type,] $($rest)*);
    };
    (@munch $name:ident [$($done:tt)*]) => {
        #[derive(CanonicalSerialize, CanonicalDeserialize)]
        pub struct $name { $($done)* }
    };
}

macro_rules! pair {
    ($type:ty) => { ($type, $type) };
}
