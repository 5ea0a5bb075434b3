classdef prob_centred_conics < problem
    % Where two conics with their centres at the origin meet: [x^2, x*y, y^2] * C = 1. If a point
    % is on both, so is its negative, and the generator finds that symmetry. The inputs are
    % independent, so there is no rand_arg_zp.

    methods

        function [in, out] = gen_arg_subs(~)
            in.C = sym('c', [3, 2]);
            out.point = [sym('x'); sym('y')];
        end

        function [equations, abbreviations] = gen_eqs_sym(obj)
            [in, out] = obj.gen_arg_subs();
            equations = obj.quadratic_terms(out.point) * in.C - 1;
            abbreviations = struct();
        end

        function [in, out] = rand_arg_rl(obj)
            out.point = randn(2, 1);
            C = randn(3, 2);
            in.C = C ./ (obj.quadratic_terms(out.point) * C);
        end

        function terms = quadratic_terms(~, point)
            terms = point([1, 1, 2]).' .* point([1, 2, 2]).';
        end

    end
end
