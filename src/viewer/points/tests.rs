use super::*;
use crate::geometry::Kind;
use crate::viewer::{Command, EquationCommand, Session, Starter};

const WITHOUT_STRAYS: FitChoices = FitChoices { family: None, without_strays: true };

fn dish() -> Session {
    let mut session = Session::after(Opening::Starter(Starter::Points));
    session.apply(PointsCommand::Choose(WITHOUT_STRAYS));
    session
}

#[test]
fn the_fit_leads_on_to_an_equation_a_patch_and_a_piece_of_the_same_dish_and_undo_leads_back() {
    for command in
        [Command::from(EquationCommand::Show), PointsCommand::PutPatch.into(), PieceCommand::Show(true).into()]
    {
        let mut session = dish();
        let (points, fitted) = (session.document().clone(), session.analysis().surface().unwrap().focal_lengths()[0]);
        session.try_apply(command).unwrap();
        assert!(session.document().measured().is_none() && session.analysis().kind == Kind::EllipticParaboloid);
        assert!(
            (session.analysis().surface().unwrap().focal_lengths()[0] - fitted).abs() < 0.05
                && (fitted - 340.0).abs() < 0.5
        );
        session.apply(Command::Undo);
        assert!(*session.document() == points && matches!(session.open, Open::Points(_)));
    }
}

#[test]
fn the_printed_equation_is_as_near_the_points_as_the_fit() {
    let session = dish();
    let printed = Document::of_equation(session.summary().equation.as_deref().unwrap().into()).unwrap().analyze();
    let measured = session.document().measured().unwrap();
    let squares: f64 = measured.used_points().map(|point| printed.surface().unwrap().distance(&point).powi(2)).sum();
    assert!((squares / measured.fit().used as f64).sqrt() < 1.001 * measured.fit().rms);
}

#[test]
fn points_and_choices_are_kept_by_documents_and_links() {
    let mut session = dish();
    session.apply(PointsCommand::Choose(FitChoices { family: Some(Family::Paraboloid), ..WITHOUT_STRAYS }));
    assert_eq!(Document::parse(&session.document().to_json()).unwrap(), *session.document());
    assert_eq!(session.reopened().document(), session.document());
}

#[test]
fn a_long_table_opens_as_points_and_one_that_could_be_a_net_is_asked_about() {
    let points = dented_dish().unwrap().measured().unwrap().points().to_vec();
    let table = |count: usize| {
        points[..count].iter().map(|p| format!("{};{};{}\n", p.x, p.y, p.z)).collect::<String>().into_bytes()
    };
    let mut session = Session::default();
    session.apply(Opening::File { name: "a.csv".into(), bytes: table(36) });
    assert!(
        session.document().measured().is_none()
            && session.offered("reading").any(|action| action.label == "Measured points")
    );
    session.apply(Opening::File { name: "a.csv".into(), bytes: table(150) });
    assert_eq!(session.document().measured().unwrap().points(), points);
}
