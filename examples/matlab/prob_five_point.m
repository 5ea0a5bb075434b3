classdef prob_five_point < problem
    % The essential matrix of two calibrated views, given a basis NE(k, :, :) of the four
    % matrices that meet five epipolar constraints.

    methods

        function [in, out] = gen_arg_subs(~)
            in.NE = sym('n%d%d%d', [4, 3, 3]);
            out.w = sym('w', [3, 1]);
        end

        function [equations, abbreviations] = gen_eqs_sym(obj)
            [in, out] = obj.gen_arg_subs();
            E = squeeze(sum([out.w; 1] .* in.NE, 1));
            gram = E * E.';
            equations = [reshape((gram - trace(gram) / 2 * eye(3)) * E, 9, 1); det(E)];
            abbreviations = struct();
        end

        function [in, out] = rand_arg_zp(~, p)
            [in, out] = vzp_rand_relpose_pinhole(5, p, {'NE'}, {'w'});
        end

        function [in, out] = rand_arg_rl(~)
            [in, out] = vrl_rand_relpose_pinhole(5, {'NE'}, {'w'});
        end

    end
end
