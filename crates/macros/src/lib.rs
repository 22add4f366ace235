//! The `#[builtin]` attribute. It serves `ecart-interpreter` alone, whose `builtins` module describes its use.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::meta::ParseNestedMeta;
use syn::{
    Expr, ExprArray, FnArg, GenericArgument, ItemFn, LitStr, PathArguments, ReturnType, Type,
    parse_macro_input,
};

/// Registers a function as one overload of a built-in.
#[proc_macro_attribute]
pub fn builtin(options: proc_macro::TokenStream, item: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let function = parse_macro_input!(item as ItemFn);
    let mut settings = Settings::default();
    let parser = syn::meta::parser(|option| settings.read(option));
    parse_macro_input!(options with parser);
    let registration = register(&function, &settings);
    quote!(#function #registration).into()
}

#[derive(Default)]
struct Settings {
    name: Option<LitStr>,
    aliases: Vec<LitStr>,
    usage: Option<LitStr>,
    foreign: Vec<Expr>,
    is_variable: bool,
}

impl Settings {
    fn read(&mut self, option: ParseNestedMeta) -> syn::Result<()> {
        match option.path.to_token_stream().to_string().as_str() {
            "name" => self.name = Some(option.value()?.parse()?),
            "alias" => self.aliases.push(option.value()?.parse()?),
            "usage" => self.usage = Some(option.value()?.parse()?),
            "foreign" => self.foreign.extend(option.value()?.parse::<ExprArray>()?.elems),
            "variable" => self.is_variable = true,
            _ => return Err(option.error("expected `name`, `alias`, `usage`, `foreign` or `variable`")),
        }
        Ok(())
    }
}

/// The pieces of an overload, collected parameter by parameter.
#[derive(Default)]
struct Signature {
    slots: Vec<TokenStream>,
    /// Statements that run before the call, while the interpreter is not yet lent.
    preparations: Vec<TokenStream>,
    arguments: Vec<TokenStream>,
    is_quoting: bool,
}

impl Signature {
    fn add(&mut self, name: &str, written: &Type) {
        let local = quote::format_ident!("argument{}", self.arguments.len());
        let argument = match written.to_token_stream().to_string().replace(' ', "").as_str() {
            "&Interpreter" | "&mutInterpreter" => quote!(interpreter),
            "&Ring" => self.lend(&local, quote!(interpreter.ring()?)),
            "&Context" => self.lend(&local, quote!(interpreter.shared_context())),
            "&[Expr]" => {
                self.is_quoting = true;
                quote!(arguments.expressions())
            }
            _ => {
                let (arity, method, each) = match (inner_type(written, "Option"), inner_type(written, "Vec"))
                {
                    (Some(inner), _) => (quote!(Optional), quote!(optional), inner),
                    (_, Some(inner)) => (quote!(Rest), quote!(rest), inner),
                    _ => (quote!(Required), quote!(required), written),
                };
                let position = self.slots.len();
                self.preparations
                    .push(quote!(let #local = arguments.#method::<#each>(#position, interpreter)?;));
                self.slots.push(quote!(Slot::of::<#each>(#name, Arity::#arity)));
                quote!(#local)
            }
        };
        self.arguments.push(argument);
    }

    fn lend(&mut self, local: &syn::Ident, value: TokenStream) -> TokenStream {
        self.preparations.push(quote!(let #local = #value;));
        quote!(&#local)
    }
}

fn register(function: &ItemFn, settings: &Settings) -> TokenStream {
    let mut signature = Signature::default();
    for input in &function.sig.inputs {
        if let FnArg::Typed(parameter) = input {
            let pattern = parameter.pat.to_token_stream().to_string();
            signature.add(pattern.trim_start_matches("mut ").trim_matches('_'), &parameter.ty);
        }
    }
    let Signature { slots, preparations, arguments, is_quoting } = signature;
    let Settings { aliases, foreign, is_variable, .. } = settings;
    let identifier = &function.sig.ident;
    let name = settings.name.as_ref().map_or_else(|| identifier.to_string().replace("r#", ""), LitStr::value);
    let usage = settings.usage.as_ref().map_or_else(String::new, LitStr::value);
    let documentation = documentation(function);
    let output = match &function.sig.output {
        ReturnType::Default => quote!(()),
        ReturnType::Type(_, output) => quote!(#output),
    };
    quote! {
        const _: () = {
            use crate::dispatch::registration::*;
            inventory::submit!(Overload {
                names: &[#name, #(#aliases),*],
                slots: &[#(#slots),*],
                result: <#output as Outcome>::TYPE,
                usage: #usage,
                documentation: #documentation,
                foreign: &[#(#foreign),*],
                is_quoting: #is_quoting,
                is_variable: #is_variable,
                file: file!(),
                line: line!(),
                run: |interpreter, arguments| {
                    let _ = (&interpreter, &arguments);
                    #(#preparations)*
                    Outcome::into_result(self::#identifier(#(#arguments),*))
                },
            });
        };
    }
}

/// `T`, if `written` is `wrapper<T>`.
fn inner_type<'a>(written: &'a Type, wrapper: &str) -> Option<&'a Type> {
    let Type::Path(path) = written else { return None };
    let segment = path.path.segments.last().filter(|segment| segment.ident == wrapper)?;
    let PathArguments::AngleBracketed(generics) = &segment.arguments else { return None };
    let Some(GenericArgument::Type(inner)) = generics.args.first() else { return None };
    Some(inner)
}

fn documentation(function: &ItemFn) -> String {
    let comments = function.attrs.iter().filter(|attribute| attribute.path().is_ident("doc"));
    let lines = comments.filter_map(|comment| {
        let value = comment.meta.require_name_value().ok()?.value.to_token_stream();
        let line = syn::parse2::<LitStr>(value).ok()?.value();
        Some(format!("{}\n", line.strip_prefix(' ').unwrap_or(&line)))
    });
    lines.collect()
}
