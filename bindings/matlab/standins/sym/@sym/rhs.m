function side = rhs(equation)
    side = equation_side(equation, 2);
end
